package org.bundlemix.api;

/**
 * The syntax in which a front end writes the settings that error messages and warnings suggest: as command-line
 * options, as arguments of a Python or R function, or as Java methods.
 */
public interface Wording {
    /**
     * The wording for Java callers, which writes each suggested setting as a Java method. Every setting is available.
     */
    Wording JAVA = new Wording() {
        @Override
        public String spell(Remedy remedy) {
            return remedy.inJava();
        }

        @Override
        public boolean offers(Remedy remedy) {
            return true;
        }
    };

    /** Returns the text that a user of this front end would type to apply the suggested setting. */
    String spell(Remedy remedy);

    /**
     * Returns whether the running command supports the suggested setting. Advice that names an unsupported setting is
     * omitted from messages.
     */
    boolean offers(Remedy remedy);
}
