package org.bundlemix.study;

/**
 * An observation that was left out of a study because it could not be used.
 *
 * @param population the name of the observation's population
 * @param id the observation's id
 * @param place the file and line that the observation was read from, or an empty string if unknown
 * @param reason why the observation could not be used
 */
public record Skipped(String population, String id, String place, String reason) {}
