package org.bundlemix.testkit;

/** What the tests of all kinds of plugin have in common. */
public interface Contract {
    /** Returns the laws to be held to. A new test should return the last edition, which is what {@link PluginCheck} runs. */
    default Edition lawEdition() {
        return Edition.FIRST;
    }
}
