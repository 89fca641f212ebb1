package org.bundlemix.testkit;

/**
 * One seeded check of a plugin.
 *
 * @param name what must hold
 * @param remedy what to mend if it does not
 * @param trial throws if it does not hold
 */
public record Law(String name, String remedy, Runnable trial) {
    /**
     * Runs the trial.
     *
     * @throws AssertionError saying what was seen and what to mend
     */
    public void check() {
        try {
            trial.run();
        } catch (Trials.OtherCause e) {
            throw new AssertionError(name + ": " + e.getMessage(), e);
        } catch (Trials.NearMiss e) {
            throw new AssertionError(
                    name + ": " + e.getMessage()
                            + ". If that is the accuracy of an iteration, state a tolerance, as in Claims.none().withTolerance(1e-5), in the manifold's claims()."
                            + " If not, look for a formula that loses digits.",
                    e);
        } catch (AssertionError | RuntimeException | LinkageError | StackOverflowError e) {
            String seen = e instanceof AssertionError ? e.getMessage() : "it threw " + e;
            throw new AssertionError(name + ": " + seen + ". " + remedy, e);
        }
    }
}
