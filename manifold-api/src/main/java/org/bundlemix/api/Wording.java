package org.bundlemix.api;

/** How a front end speaks of settings: as flags, as a function's arguments, or as Java's methods. */
public interface Wording {
    /** Names Java's methods, which make every setting. */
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

    /** Returns what a user of this front end writes to make a setting. */
    String spell(Remedy remedy);

    /** Returns whether the running command has a setting. Advice to use one that it lacks is left out. */
    boolean offers(Remedy remedy);
}
