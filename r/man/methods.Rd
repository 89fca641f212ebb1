\name{plot.bundlemix_analysis}
\alias{plot.bundlemix_analysis}
\alias{anova.bundlemix_analysis}
\alias{as.data.frame.bundlemix_analysis}
\title{Figures and Tables of an Analysis}
\description{
  \code{plot} draws the strongest effects with their 95\% intervals, filled where they are significant, or the replicates
  on their first two principal axes. \code{anova} gives the permutational analysis of variance of the distances, and
  \code{as.data.frame} the effects.
}
\usage{
\method{plot}{bundlemix_analysis}(x, which = c("effects", "ordination"), n = 6, ...)
\method{anova}{bundlemix_analysis}(object, ...)
\method{as.data.frame}{bundlemix_analysis}(x, ...)
}
\arguments{
  \item{x, object}{What \code{\link{analyze}} returned.}
  \item{which}{The figure. An analysis with no effects gets the ordination.}
  \item{n}{The most effects to draw.}
  \item{...}{Graphical parameters. The ordination's points are in the order of the rows of \code{x$profiles}.}
}
\value{
  \code{plot} returns what it drew, invisibly. The others return a data frame.
}
