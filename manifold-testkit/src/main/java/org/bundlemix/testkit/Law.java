package org.bundlemix.testkit;

/**
 * A property that a plugin must satisfy, such as the symmetry of its distance, with a seeded, reproducible check of
 * that property.
 *
 * @param name a statement of the property
 * @param remedy advice on what to fix if the property does not hold
 * @param trial the check, which throws an exception if the property does not hold
 */
public record Law(String name, String remedy, Runnable trial) {
    /**
     * Runs the check of this law.
     *
     * @throws AssertionError if the law does not hold; the message gives the law's name, what was observed, and what to
     *     fix
     */
    public void check() {
        try {
            trial.run();
        } catch (Trials.OtherCause e) {
            throw new AssertionError(name + ": " + e.getMessage(), e);
        } catch (Trials.NearMiss e) {
            throw new AssertionError(
                    name + ": " + e.getMessage()
                            + ". If this error is the limit of an iterative method's accuracy, make the manifold's claims() return a looser tolerance, such as Claims.none().withTolerance(1e-5)."
                            + " Otherwise, look for a formula that loses precision.",
                    e);
        } catch (AssertionError | RuntimeException | LinkageError | StackOverflowError e) {
            String seen = e instanceof AssertionError
                    ? e.getMessage()
                    : "the check of this law should finish without an exception, but it threw " + e;
            throw new AssertionError(name + ": " + seen + ". " + remedy, e);
        }
    }
}
