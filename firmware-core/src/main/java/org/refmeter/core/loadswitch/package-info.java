/** What only a load switch on the HAN (HCALCS) has. */
@Internal
package org.refmeter.core.loadswitch;

import org.refmeter.core.Internal;
