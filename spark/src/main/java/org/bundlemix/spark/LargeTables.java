package org.bundlemix.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.apache.spark.sql.types.DataTypes;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.ReadOptions;

/** Opens Parquet files, or CSV files with a header, with Spark's own readers, which split a large file into blocks. */
final class LargeTables {
    /**
     * The names of the added columns that record each row's file and block, because Spark reads the blocks in any
     * order.
     */
    static final String FILE = "_bundlemix_file";

    static final String BLOCK = "_bundlemix_block";

    private LargeTables() {}

    static boolean isParquet(String file) {
        return file.matches("(?is).*\\.(parquet|pq)");
    }

    /**
     * Opens the files as one table. They are passed to Spark individually, so that it neither makes columns from
     * partition folders nor infers types for them.
     */
    static Dataset<Row> read(SparkSession spark, HadoopStorage storage, List<String> files, ReadOptions options) {
        if (files.isEmpty()) {
            throw new BadInputException("the input has no files");
        }
        files.stream()
                .filter(file -> file.matches("(?s)(.*/)?[_.][^/]*"))
                .findFirst()
                .ifPresent(file -> {
                    throw new BadInputException(
                            file
                                    + ": Spark's table reader ignores files whose names start with an underscore or a dot; rename the file");
                });
        if (options.period().isPresent()
                || options.byFolder()
                || !options.header().orElse(true)) {
            throw new BadInputException(Message.of(
                    "Parquet files and large CSV files must have a header, and must either name each row's population in a column or hold one population in each file. The settings ",
                    Remedy.of("period", "ReadOptions.withPeriod"),
                    " and ",
                    Remedies.BY_FOLDER,
                    " cannot be used with such files"));
        }
        String[] all = files.stream()
                .map(file -> storage.qualified(file).replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0"))
                .toArray(String[]::new);
        Dataset<Row> table = files.stream().anyMatch(LargeTables::isParquet)
                ? spark.read().option("mergeSchema", true).parquet(all)
                : spark.read()
                        .option("header", true)
                        .option("sep", String.valueOf(options.delimiter().orElse(',')))
                        .option(
                                "encoding",
                                options.encoding()
                                        .orElse(StandardCharsets.UTF_8)
                                        .name())
                        .option("escape", "\"")
                        .option("unescapedQuoteHandling", "RAISE_ERROR")
                        .option("enforceSchema", false)
                        .option("mode", "FAILFAST")
                        .csv(all);
        table = table.select(
                col("*"),
                col("_metadata.file_path").as(FILE),
                col("_metadata.file_block_start").as(BLOCK));
        for (String key : usedPartitions(files.get(0), options)) {
            UDF1<String, String> value =
                    uri -> partitions(URI.create(uri).getPath()).getOrDefault(key, "");
            table = table.withColumn(key, udf(value, DataTypes.StringType).apply(col(FILE)));
        }
        return table;
    }

    /**
     * Returns the partition keys in a file's path that name a column with a role (such as the population or the id) or
     * a requested coordinate. Other keys only organise the files, and are ignored.
     */
    static List<String> usedPartitions(String file, ReadOptions options) {
        Set<String> used = Stream.concat(
                        Stream.of(ReadOptions.Role.values())
                                .flatMap(role -> Stream.of(options.column(role)
                                        .orElse(Texts.word(role))
                                        .split(","))),
                        options.coordinates().stream())
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        return partitions(file).keySet().stream()
                .filter(key -> used.contains(key.toLowerCase(Locale.ROOT)))
                .toList();
    }

    /**
     * Returns the input error behind an exception from Spark, or empty if the exception was not caused by bad input.
     */
    static Optional<BadInputException> refusalIn(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException refusal) {
                return Optional.of(refusal);
            }
            if (cause instanceof SparkThrowable failure
                    && String.valueOf(failure.getCondition())
                            .matches(
                                    "(FAILED_READ_FILE|MALFORMED_|CANNOT_(MERGE|READ_FILE)|UNABLE_TO_INFER|COLUMN_ALREADY).*")) {
                return Optional.of(new BadInputException(
                        failure.getMessageParameters().getOrDefault("path", "the input")
                                + ": Spark's table reader could not read this input. The files must be undamaged and have the same header. They must keep each row on one line, with as"
                                + " many cells as the header. Smaller files are read by bundlemix's own readers, which accept other layouts",
                        thrown));
            }
        }
        return Optional.empty();
    }

    private static Map<String, String> partitions(String file) {
        Map<String, String> partitions = new LinkedHashMap<>();
        Pattern.compile("([^/=]+)=([^/]*)/")
                .matcher(file)
                .results()
                .forEach(found -> partitions.put(
                        ExternalCatalogUtils.unescapePathName(found.group(1)),
                        found.group(2).equals(ExternalCatalogUtils.DEFAULT_PARTITION_NAME())
                                ? ""
                                : ExternalCatalogUtils.unescapePathName(found.group(2))));
        return partitions;
    }
}
