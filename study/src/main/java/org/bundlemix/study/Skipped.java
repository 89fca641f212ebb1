package org.bundlemix.study;

/**
 * An observation that was left out.
 *
 * @param population its population's name
 * @param id its id
 * @param place its file and line, or empty
 * @param reason why it could not be used
 */
public record Skipped(String population, String id, String place, String reason) {}
