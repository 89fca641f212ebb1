# Puts the jar into the package. In a checkout Maven builds it, and a source archive brings it along.
jar <- file.path("inst", "java", "bundlemix.jar")
if (file.exists(file.path("..", "cli", "pom.xml"))) {
  if (!nzchar(Sys.which("mvn"))) stop("Building bundlemix from its source needs Maven (mvn) and JDK 17 or later.")
  if (system2("mvn", c("-B", "-q", "-Dquick", "-f", "../pom.xml", "-pl", "cli", "-am", "package")) != 0) {
    stop("Maven could not build bundlemix.")
  }
  dir.create(dirname(jar), recursive = TRUE, showWarnings = FALSE)
  invisible(file.copy(file.path("..", "cli", "target", "quick", "bundlemix.jar"), jar, overwrite = TRUE))
}
if (!file.exists(jar)) {
  stop("The package was copied out of its checkout without its jar. Run Rscript bootstrap.R there first, ",
       "or install it with build = FALSE.")
}
