\name{analyze}
\alias{analyze}
\alias{pairwise}
\alias{report}
\alias{print.bundlemix_analysis}
\alias{summary.bundlemix_analysis}
\title{Compare Populations or Specimens on a Manifold}
\description{
  \code{analyze} finds what differs by the terms of a design, or where a series of populations changes.
  \code{pairwise} gives the distances between observations, and \code{report} writes an analysis as a page.
}
\usage{
analyze(x, formula = NULL, sheet = NULL, manifold = NULL, ..., data = NULL)
pairwise(x, manifold = NULL, ...)
report(x, file = tempfile(fileext = ".html"), open = interactive())
}
\arguments{
  \item{x}{A data frame, a matrix with one observation in each row, an array of p x k x n with one matrix for each
    observation, an object of Momocs, a list of populations of those kinds or of lists of shapes, or paths.
    \code{analyze} also takes a formula with the data on its left; with a \code{dist} there, it returns only the table
    of \code{anova}. For \code{report}, an analysis.}
  \item{formula}{The design. Its variables are evaluated as in \code{lm}, and are sought in \code{sheet}, \code{data},
    \code{x}, and where the formula was made. For shapes, \code{size} is made if none has it. Each level of a factor is
    compared with the first, and \code{(1 | id)} names the subjects.}
  \item{sheet}{A data frame or a path, with one row for each population or specimen. It is matched by its row names,
    or by whichever column has the data's names. Position is used without a warning only if neither has names.}
  \item{data}{A data frame or a list with the formula's variables, in the order of the response unless both have names.}
  \item{manifold}{Its spec, such as \code{"euclidean"} or \code{"landmarks:dim=3"}.}
  \item{...}{Any option of the command, with an underscore for each hyphen, as in \code{skip_invalid = TRUE}.}
  \item{file}{Where to write the page.}
  \item{open}{Whether to show it in a browser.}
}
\value{
  \code{analyze} returns a list with \code{print} and \code{summary} methods. It has the \code{headline}; the data frames
  \code{effects} (the rows of findings.csv), \code{traits}, \code{found_types}, \code{tests}, \code{findings}, \code{terms}, \code{profiles} and for specimens \code{coordinates}; the
  \code{distances} as a \code{dist}; and the whole \code{result}. \code{pairwise} returns a \code{dist}, and
  \code{report} the file.
}
\seealso{\code{\link{fit}}, and \code{\link{plot.bundlemix_analysis}} for the other methods.}
\examples{
analyze(iris, ~ Species, manifold = "euclidean", permutations = 99)
}
