package org.bundlemix.study;

/**
 * The outcome of a question that could not be answered. It is not the finding that nothing differs.
 *
 * @param subject what was to be tested, as it would open a sentence, such as "The effect of dose"
 * @param reason why it was not, as a clause
 */
public record NotTested(String subject, String reason) {}
