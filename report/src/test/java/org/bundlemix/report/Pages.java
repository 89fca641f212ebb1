package org.bundlemix.report;

final class Pages {
    private Pages() {}

    /** Returns a page without its scripts and the places of its marks, in which a search for a sequence of words is slow. */
    static String words(String page) {
        return page.replaceAll(
                "(?s)<script.*?</script>|</?(polyline|polygon|circle|rect|g)\\b[^>]*>|(?<=<text) [^>]*", "");
    }
}
