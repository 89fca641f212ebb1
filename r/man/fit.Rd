\name{fit}
\alias{fit}
\alias{distances}
\alias{classify}
\alias{print.bundlemix_fit}
\alias{as.data.frame.bundlemix_fit}
\title{Fit Mixtures, Measure their Distances, and Predict Classes}
\description{
  \code{fit} fits a Gaussian mixture to each population. \code{distances} gives the mixture Wasserstein distances between
  them. \code{classify} predicts each item's class from any distances, with that item left out.
}
\usage{
fit(x, manifold = NULL, ...)
distances(x, ...)
classify(x, formula = NULL, sheet = NULL, ..., data = NULL)
}
\arguments{
  \item{x}{For \code{fit}, data as \code{\link{analyze}} takes them. For \code{distances}, a fit, a list of fits, an
    analysis, or paths of mixtures. For \code{classify}, a \code{dist}, a square matrix, a fit or an analysis, or a
    formula with one of those on its left.}
  \item{manifold}{Its spec, such as \code{"euclidean"}.}
  \item{formula}{The classes, as in \code{~ species}. With \code{+ (1 | id)}, all the items of a subject are left out
    together. Items whose class is missing are predicted.}
  \item{sheet, data}{As in \code{\link{analyze}}.}
  \item{...}{Any option of the command, with an underscore for each hyphen. \code{like} may be an earlier fit.}
}
\value{
  \code{fit} returns the \code{mixtures} by name, each with its \code{weights}, its \code{means} as rows and a list of
  \code{covariances}; and the data frames \code{profiles}, which \code{as.data.frame} gives, \code{labels}, \code{traits}
  and \code{found_types}. \code{distances} returns a \code{dist}. \code{classify} returns a list, with the
  \code{accuracy} and its \code{pValue} among others.
}
\examples{
distances(fit(split(iris[1:4], iris$Species), "euclidean", estimator = "gaussian"))
}
