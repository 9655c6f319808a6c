/** The xDLMS APDUs, and what a COSEM object looks like to them (Green Book 9.5). */
@Internal
package org.refmeter.cosem.xdlms;

import org.refmeter.core.Internal;
