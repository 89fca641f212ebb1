/**
 * The analysis of specimens, where each observation is its own replicate.
 *
 * <pre>{@code
 * FishSpecimens fish = FishSpecimens.generate(0);
 * Settings settings = Settings.of("landmarks")
 *         .withQuestion(Question.Kind.SPECIMENS)
 *         .withDesign(Anova.of(fish.sheet(), "habitat"));
 * SpecimenFindings found = Study.of(settings).analyze(List.of(fish.fish())).specimens().orElseThrow();
 * double pValue = found.findings().orElseThrow().terms().get(0).pValue();
 * }</pre>
 */
@NullMarked
package org.bundlemix.study.specimens;

import org.jspecify.annotations.NullMarked;
