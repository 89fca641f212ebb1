package org.bundlemix.testkit;

/**
 * The common supertype of the test kit's JUnit 5 contracts. A contract is an interface that a plugin's test class
 * implements. The class then inherits one test for each law, that is, each property that the plugin must satisfy.
 */
public interface Contract {
    /**
     * Returns which edition (version) of the test kit's checks the plugin is tested against. The default is {@link
     * Edition#FIRST}. A newly written test class should override this method to return the latest edition, which is the
     * one that {@link PluginCheck} runs.
     */
    default Edition lawEdition() {
        return Edition.FIRST;
    }
}
