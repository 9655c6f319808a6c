/** The A-XDR encoding of COSEM data (Green Book 9.5, {@code Data} and {@code TypeDescription}). */
@Internal
package org.refmeter.cosem.axdr;

import org.refmeter.core.Internal;
