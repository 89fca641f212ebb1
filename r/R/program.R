# Runs the jar, with arguments as its options.

oldest_java <- 17

path_options <- c("out", "sheet", "like", "plugin")

java_program <- function() {
  home <- Sys.getenv("JAVA_HOME")
  java <- Sys.which(if (nzchar(home)) file.path(home, "bin", "java") else "java")
  said <- if (nzchar(java)) suppressWarnings(system2(java, "-version", stdout = TRUE, stderr = TRUE))
  version <- sub("^.*version \"(1\\.)?([0-9]+).*$", "\\2", grep("version \"", said, value = TRUE))
  if (length(version) == 0 || as.integer(version[1]) < oldest_java) {
    stop(if (length(version) == 0) "No Java was found" else paste(java, "is Java", version[1]), "; install Java ",
         oldest_java, " or later, such as Temurin or OpenJDK, and set JAVA_HOME to its folder.", call. = FALSE)
  }
  java
}

flags <- function(options) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    stop("every option needs its name, as in estimator = \"shared\"", call. = FALSE)
  }
  unlist(Map(function(name, value) {
    flag <- paste0("--", gsub("[_.]", "-", name))
    if (length(value) == 0 || isFALSE(value)) return(NULL)
    if (isTRUE(value)) return(flag)
    text <- if (is.numeric(value)) exact(value) else as.character(value)
    if (name %in% path_options) text <- path.expand(text)
    paste0(flag, "=", if (name %in% c("ask", "level", "plugin")) text else paste(text, collapse = ","))
  }, names(options), options), use.names = FALSE)
}

# The arguments go in a file, where no shell and no locale can change them.
run <- function(command, inputs, options) {
  arguments <- tempfile()
  said <- tempfile()
  on.exit(unlink(c(arguments, said)))
  jar <- system.file("java", "bundlemix.jar", package = "bundlemix", mustWork = TRUE)
  words <- c(strsplit(trimws(Sys.getenv("JAVA_OPTS")), "\\s+")[[1]], "-Dbundlemix.caller=R",
             "-Dbundlemix.launched=true", "-jar", jar, command, "--quiet", flags(options), "--", inputs)
  writeLines(enc2utf8(paste0("\"", gsub("([\"\\\\])", "\\\\\\1", words), "\"")), arguments, useBytes = TRUE)
  printed <- suppressWarnings(system2(java_program(), shQuote(paste0("@", arguments)), stdout = TRUE, stderr = said))
  lines <- readLines(said, encoding = "UTF-8", warn = FALSE)
  warned <- startsWith(lines, "warning: ")
  for (line in lines[warned]) warning(sub("^warning: ", "", line), call. = FALSE)
  if (!is.null(attr(printed, "status"))) {
    stop(sub("^bundlemix: ", "", paste(lines[!warned], collapse = "\n")), call. = FALSE)
  }
  Encoding(printed) <- "UTF-8"
  printed
}
