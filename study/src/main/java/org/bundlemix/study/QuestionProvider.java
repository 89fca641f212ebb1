package org.bundlemix.study;

import org.bundlemix.api.Options;
import org.bundlemix.api.Provider;

/**
 * A plugin that creates a {@link Question} from a spec (a name with options), so that
 * {@link Settings#withFurtherQuestion(String)} can add the question to a study by name.
 */
public interface QuestionProvider extends Provider {
    /** Creates the question with the options given in its spec. */
    Question<?> create(Options options);
}
