\name{fit}
\alias{fit}
\alias{distances}
\alias{classify}
\alias{print.bundlemix_fit}
\alias{as.data.frame.bundlemix_fit}
\title{Fit Mixtures, Measure their Distances, and Predict Classes}
\description{
  \code{fit} fits a Gaussian mixture to each population. \code{distances} returns the mixture Wasserstein distances
  (MW2) between the fitted mixtures. \code{classify} predicts each item's class from any distance matrix, by
  leave-one-out cross-validation.
}
\usage{
fit(x, manifold = NULL, ...)
distances(x, ...)
classify(x, formula = NULL, sheet = NULL, ..., data = NULL)
}
\arguments{
  \item{x}{For \code{fit}, data in any form that \code{\link{analyze}} accepts. For \code{distances}, a result of
    \code{fit}, a list of such results, a result of \code{analyze}, or paths of mixture files. For \code{classify}, a
    \code{dist} object, a square distance matrix, a result of \code{fit} or \code{analyze}, or a formula with one of
    those as its response.}
  \item{manifold}{The manifold that the observations lie on, as a spec (a name with any options) such as
    \code{"euclidean"}.}
  \item{formula}{A formula that names the class variable, as in \code{~ species}. With \code{+ (1 | id)}, all the items
    of one subject are held out together. Items whose class is missing get a predicted class.}
  \item{sheet, data}{The sample sheet, and the data frame or list that holds the formula's variables, as in
    \code{\link{analyze}}.}
  \item{...}{Any option of the corresponding \code{bundlemix} command, with underscores in place of hyphens. The option
    \code{like} accepts an earlier result of \code{fit}, whose frame is then reused.}
}
\value{
  \code{fit} returns a list. Its element \code{mixtures} has one named entry for each population, with that mixture's
  \code{weights}, its \code{means} (one in each row) and a list of its \code{covariances}. The list also holds the data
  frames \code{profiles} (each population's features, which \code{as.data.frame} returns), \code{labels}, \code{traits}
  and \code{found_types}.
  \code{distances} returns a \code{dist} object. \code{classify} returns a list that includes the \code{accuracy} and
  its \code{pValue}.
}
\examples{
distances(fit(split(iris[1:4], iris$Species), "euclidean", estimator = "gaussian"))
}
