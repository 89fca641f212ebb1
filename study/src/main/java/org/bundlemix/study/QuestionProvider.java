package org.bundlemix.study;

import org.bundlemix.api.Options;
import org.bundlemix.api.Provider;

/** Makes a question of a plugin's own, which {@link Settings#withFurtherQuestion(String)} names by its spec. */
public interface QuestionProvider extends Provider {
    /** Creates the question. */
    Question<?> create(Options options);
}
