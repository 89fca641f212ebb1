/**
 * The analyses of which groups of populations differ.
 *
 * <pre>{@code
 * ParticleWells wells = ParticleWells.generate(0);
 * Study study = Study.of(Settings.of("contour").withEstimator("gaussian"));
 * ComparedPopulations compared = study.compare(study.fit(wells.populations()));
 * ProfileFindings findings = compared.ask(new ProfileQuestion(Anova.of(wells.sheet(), "treatment")));
 * double pValue = findings.terms().get(0).pValue();
 * }</pre>
 *
 * <p>{@link org.bundlemix.study.groups.ProfileQuestion} runs the omnibus test of a design, and {@link org.bundlemix.study.groups.DesignQuestion} runs PERMANOVA. {@link org.bundlemix.study.groups.DifferenceQuestion} compares populations that have no replicates.
 */
@NullMarked
package org.bundlemix.study.groups;

import org.jspecify.annotations.NullMarked;
