package org.refmeter.core.electricity.switches;

/** What an auxiliary controller is. The store holds its place in this list, counted from 1. */
public enum ControllerType {
  /** An auxiliary load control switch: a relay in the device. */
  ALCS,
  /** An auxiliary proportional controller, which lets through a percentage of its full flow. */
  APC,
  /** A switch on the HAN, or the place for one until one is joined. */
  HCALCS,
  NONE
}
