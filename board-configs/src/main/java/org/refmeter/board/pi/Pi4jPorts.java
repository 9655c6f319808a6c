package org.refmeter.board.pi;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.spi.Spi;
import org.refmeter.board.file.Pin;
import org.refmeter.core.port.I2cDevice;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.SpiDevice;

/** Pi4J's buses and pins as the firmware's ports, which say false where Pi4J throws. */
final class Pi4jPorts {
  private Pi4jPorts() {}

  static SpiDevice of(Spi spi) {
    return (bytes, length) -> {
      try {
        return spi.transfer(bytes, 0, bytes, 0, length) >= 0;
      } catch (RuntimeException e) {
        return false;
      }
    };
  }

  static I2cDevice of(I2C i2c) {
    return new I2cDevice() {
      @Override
      public boolean read(int firstRegister, byte[] into, int length) {
        try {
          return i2c.readRegister(firstRegister, into, 0, length) == length;
        } catch (RuntimeException e) {
          return false;
        }
      }

      @Override
      public boolean write(int firstRegister, byte[] from, int length) {
        try {
          // Providers differ on whether the register's own byte counts.
          return i2c.writeRegister(firstRegister, from, 0, length) >= length;
        } catch (RuntimeException e) {
          return false;
        }
      }
    };
  }

  static InputPin of(DigitalInput input, Pin pin) {
    return new InputPin() {
      private boolean active;
      private boolean failed;

      @Override
      public boolean isActive() {
        try {
          DigitalState state = input.state();
          failed = state == DigitalState.UNKNOWN;
          active = failed ? active : state == level(pin, true);
        } catch (RuntimeException e) {
          failed = true;
        }
        return active;
      }

      @Override
      public boolean hasFailed() {
        return failed;
      }
    };
  }

  static OutputPin of(DigitalOutput output, Pin pin) {
    return active -> {
      try {
        output.state(level(pin, active));
        return true;
      } catch (RuntimeException e) {
        return false;
      }
    };
  }

  static DigitalState level(Pin pin, boolean active) {
    return active == pin.activeLow() ? DigitalState.LOW : DigitalState.HIGH;
  }
}
