package org.bundlemix.study;

/**
 * Records that a test could not be run, and why. Whether there is a difference therefore remains unknown.
 *
 * @param subject what was to be tested, worded as the start of a sentence, such as "The effect of dose"
 * @param reason why the test could not be run, worded as a clause
 */
public record NotTested(String subject, String reason) {}
