/**
 * The analysis pipeline, from observations to findings. The module is open because Guice builds a study's parts by
 * reflection.
 */
open module org.bundlemix.study {
    requires transitive org.bundlemix.api;
    requires transitive org.bundlemix.estimators;
    requires transitive org.bundlemix.inference;
    requires transitive org.bundlemix.transport;
    requires transitive com.google.guice;
    requires transitive jakarta.inject;
    requires com.google.common;
    requires java.management;

    // The automatic modules above need these two, but cannot declare dependencies themselves.
    requires java.logging;
    requires org.apache.commons.statistics.distribution;

    exports org.bundlemix.study;
    exports org.bundlemix.study.compare;
    exports org.bundlemix.study.demo;
    exports org.bundlemix.study.groups;
    exports org.bundlemix.study.internal;
    exports org.bundlemix.study.series;
    exports org.bundlemix.study.specimens;

    provides org.bundlemix.study.MixtureMetricProvider with
            org.bundlemix.study.internal.Mw2Provider;
}
