/** Results as files. */
open module org.bundlemix.report {
    requires transitive org.bundlemix.formats;
    requires transitive org.bundlemix.study;

    exports org.bundlemix.report;
}
