package org.bundlemix.inference;

/**
 * Segments that describe some signals, with the wandering that they leave in the first.
 *
 * @param score Schwarz's criterion; less is better
 */
record Description(Segments segments, Wandering remainder, double score) {}
