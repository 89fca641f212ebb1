# Runs the Java program, converting R arguments to its command-line options.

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

options_of <- function(...) {
  if ("subset" %in% ...names()) stop("there is no subset = argument; subset the data beforehand", call. = FALSE)
  if ("weights" %in% ...names()) {
    stop("there is no weights = argument; use weight_column = to name a column of observation weights", call. = FALSE)
  }
  options <- list(...)
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    stop("every option must be named, as in estimator = \"shared\"", call. = FALSE)
  }
  Filter(Negate(is.null), stats::setNames(options, gsub("[.-]", "_", names(options))))
}

# Formats numbers with 15 significant digits, or with 17 where that is needed to read them back exactly.
exact <- function(values) {
  short <- sprintf("%.15g", as.double(values))
  ifelse(suppressWarnings(as.double(short)) == values, short, sprintf("%.17g", values + 0))
}

flags <- function(options) {
  unlist(Map(function(name, value) {
    flag <- paste0("--", gsub("_", "-", name))
    if (name == "header" && is.logical(value)) value <- if (value) "yes" else "no"
    if (length(value) == 0 || isFALSE(value)) return(NULL)
    if (isTRUE(value)) return(flag)
    text <- if (is.numeric(value)) exact(value) else utf8(value)
    if (name %in% path_options) text <- path.expand(text)
    paste0(flag, "=", if (name %in% c("ask", "level", "plugin")) text else paste(text, collapse = ","))
  }, names(options), options), use.names = FALSE)
}

# Runs a command, and returns what it printed. The argument call holds the options, and any in-memory tables and
# mixtures that replace input files. It is passed in a binary file, so that no shell or locale can alter it.
run <- function(command, paths, call) {
  arguments <- tempfile()
  handover <- tempfile()
  said <- tempfile()
  on.exit(unlink(c(arguments, handover, said)))
  inputs <- if (!is.null(paths)) path.expand(paths) else if (length(call$mixtures) > 0) names(call$mixtures) else "-"
  if (inherits(call$options[["like"]], "bundlemix_fit")) {
    call$mixtures$like <- attr(call$options$like, "text")
    call$options$like <- "like"
  }
  write_handover(handover, c(command, "--quiet", flags(call$options), "--", inputs), call$mixtures, call$tables)
  jar <- system.file("java", "bundlemix.jar", package = "bundlemix", mustWork = TRUE)
  words <- c(strsplit(trimws(Sys.getenv("JAVA_OPTS")), "\\s+")[[1]], paste0("-Dbundlemix.fromR=", handover),
             "-Dbundlemix.launched=true", "-jar", jar)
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
