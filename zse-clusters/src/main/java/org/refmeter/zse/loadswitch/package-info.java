/** The load switch (HCALCS) on the HAN. */
@Internal
package org.refmeter.zse.loadswitch;

import org.refmeter.core.Internal;
