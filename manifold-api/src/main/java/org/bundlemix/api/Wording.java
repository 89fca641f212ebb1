package org.bundlemix.api;

/**
 * The syntax in which errors and warnings name a setting that would fix the problem. Depending on the front end, a
 * setting is written as a command-line option, as an argument of a Python or R function, or as a Java method.
 */
public interface Wording {
    /**
     * The wording for Java callers, which writes each suggested setting as a Java method. Its {@link #offers} method
     * returns true for every setting.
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
     * Returns whether the command that the user ran accepts the setting that {@code remedy} suggests. If not, errors
     * and warnings omit the advice to use that setting.
     */
    boolean offers(Remedy remedy);
}
