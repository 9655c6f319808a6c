/**
 * The SML telegrams that the optical port pushes. Section numbers are those of iTrona's
 * "Beschreibung SML Datenprotokoll", version 1.1.
 */
@Internal
package org.refmeter.cosem.sml;

import org.refmeter.core.Internal;
