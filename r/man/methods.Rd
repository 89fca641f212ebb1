\name{plot.bundlemix_analysis}
\alias{plot.bundlemix_analysis}
\alias{anova.bundlemix_analysis}
\alias{as.data.frame.bundlemix_analysis}
\title{Figures and Tables of an Analysis}
\description{
  \code{plot} draws either the most significant effects with their 95\% confidence intervals (a filled dot marks a
  significant effect), or an ordination of the populations or specimens on their first two principal axes. \code{anova}
  returns the permutational analysis of variance (PERMANOVA) of the distances. \code{as.data.frame} returns the table of
  effects.
}
\usage{
\method{plot}{bundlemix_analysis}(x, which = c("effects", "ordination"), n = 6, ...)
\method{anova}{bundlemix_analysis}(object, ...)
\method{as.data.frame}{bundlemix_analysis}(x, ...)
}
\arguments{
  \item{x, object}{A result of \code{\link{analyze}}.}
  \item{which}{The figure to draw. The default is the effects, or the ordination if the analysis has no effects.}
  \item{n}{The maximum number of effects to draw.}
  \item{...}{Graphical parameters. For a parameter such as \code{col}, the ordination's points are in the same order as
    the rows of \code{x$profiles}.}
}
\value{
  \code{plot} invisibly returns the effects or the coordinates that it drew. \code{anova} and \code{as.data.frame}
  return a data frame.
}
