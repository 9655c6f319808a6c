/** The command line. */
@Internal
package org.refmeter.tools;

import org.refmeter.core.Internal;
