\name{analyze}
\alias{analyze}
\alias{pairwise}
\alias{report}
\alias{print.bundlemix_analysis}
\alias{summary.bundlemix_analysis}
\title{Compare Populations or Specimens on a Manifold}
\description{
  \code{analyze} tests which terms of a design affect populations or specimens on a manifold, or finds where a series of
  populations changes. \code{pairwise} returns the distances between individual observations. \code{report} writes an
  analysis as an HTML page.
}
\usage{
analyze(x, formula = NULL, sheet = NULL, manifold = NULL, ..., data = NULL)
pairwise(x, manifold = NULL, ...)
report(x, file = tempfile(fileext = ".html"), open = interactive())
}
\arguments{
  \item{x}{The data: a data frame, a matrix with one observation in each row, a p x k x n array of n matrices, a Momocs
    object, a list of populations (each in one of those forms, or a list of shapes), or file paths. \code{analyze} also
    accepts a formula with the data as its response; if that response is a \code{dist} object, only the PERMANOVA table
    is returned, as by \code{anova}. For \code{report}, a result of \code{analyze}.}
  \item{formula}{A one-sided formula that gives the design. Its variables are evaluated as in \code{lm}, and are looked
    up in \code{sheet}, \code{data}, \code{x} and the formula's environment. For shapes, the term \code{size} is
    computed from the shapes if no such variable exists. Each level of a factor is compared with the first level, and
    \code{(1 | id)} identifies the subjects of repeated measurements.}
  \item{sheet}{The sample sheet: a data frame or a file path, with one row for each population or specimen. Its rows are
    matched to the data by row name, or by whichever column holds the data's names. Matching by position gives a
    warning, unless neither the sheet nor the data have names.}
  \item{data}{A data frame or a list that holds the formula's variables. Its rows are matched to the response by
    position, unless both have names.}
  \item{manifold}{The manifold that the observations lie on, as a spec (a name with any options) such as
    \code{"euclidean"} or \code{"landmarks:dim=3"}.}
  \item{...}{Any option of the corresponding \code{bundlemix} command, with underscores in place of hyphens, as in
    \code{skip_invalid = TRUE}.}
  \item{file}{The path of the HTML file to write.}
  \item{open}{Whether to open the report in a browser.}
}
\value{
  \code{analyze} returns a list with \code{print} and \code{summary} methods. Its elements are \code{headline} (the main
  findings, in words); the data frames \code{effects} (the rows of findings.csv), \code{traits}, \code{found_types},
  \code{tests}, \code{findings}, \code{terms}, \code{profiles} and, for specimens, \code{coordinates}; \code{distances},
  as a \code{dist} object; and \code{result}, the complete contents of result.json.
  \code{pairwise} returns a \code{dist} object. \code{report} returns the path of the file, invisibly.
}
\seealso{\code{\link{fit}}, and \code{\link{plot.bundlemix_analysis}} for the other methods.}
\examples{
analyze(iris, ~ Species, manifold = "euclidean", permutations = 99)
}
