package org.bundlemix.study;

import org.bundlemix.api.Options;
import org.bundlemix.api.Provider;

/**
 * A plugin that creates a {@link Question} from a spec (a name with options), so that
 * {@link Settings#withFurtherQuestion(String)} can add the question to a study by name.
 */
public interface QuestionProvider extends Provider {
    /**
     * Creates this plugin's {@link Question} (a custom analysis), configured by the {@code options} that the user wrote
     * after the plugin's name.
     */
    Question<?> create(Options options);
}
