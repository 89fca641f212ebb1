package org.bundlemix.testkit;

/**
 * The base of the JUnit 5 contracts, which are interfaces that a plugin's test class implements to inherit the test
 * kit's checks (laws) as tests.
 */
public interface Contract {
    /**
     * Returns the edition (version) of the laws that the plugin is tested against. The default is
     * {@link Edition#FIRST}. A new test should return the latest edition, which is the one that {@link PluginCheck}
     * runs.
     */
    default Edition lawEdition() {
        return Edition.FIRST;
    }
}
