within;
package Modelica "The few names of the Modelica Standard Library that Heliostore uses; it loads far faster than the whole"
  package Units
    package SI
      type Time = Real(final quantity = "Time", final unit = "s");
      type Frequency = Real(final quantity = "Frequency", final unit = "Hz");
      type Length = Real(final quantity = "Length", final unit = "m");
      type Area = Real(final quantity = "Area", final unit = "m2");
      type Volume = Real(final quantity = "Volume", final unit = "m3");
      type Mass = Real(final quantity = "Mass", final unit = "kg", min = 0);
      type Density = Real(final quantity = "Density", final unit = "kg/m3", min = 0);
      type Angle = Real(final quantity = "Angle", final unit = "rad");
      type Velocity = Real(final quantity = "Velocity", final unit = "m/s");
      type Energy = Real(final quantity = "Energy", final unit = "J");
      type Heat = Real(final quantity = "Energy", final unit = "J");
      type Power = Real(final quantity = "Power", final unit = "W");
      type ApparentPower = Real(final quantity = "Power", final unit = "V.A");
      type HeatFlowRate = Real(final quantity = "Power", final unit = "W");
      type Irradiance = Real(final quantity = "Irradiance", final unit = "W/m2");
      type Pressure = Real(final quantity = "Pressure", final unit = "Pa");
      type Current = Real(final quantity = "ElectricCurrent", final unit = "A");
      type CurrentDensity = Real(final quantity = "CurrentDensity", final unit = "A/m2");
      type ElectricCharge = Real(final quantity = "ElectricCharge", final unit = "C");
      type Voltage = Real(final quantity = "ElectricPotential", final unit = "V");
      type ElectricPotential = Real(final quantity = "ElectricPotential", final unit = "V");
      type Resistance = Real(final quantity = "Resistance", final unit = "Ohm");
      type Conductance = Real(final quantity = "Conductance", final unit = "S");
      type Capacitance = Real(final quantity = "Capacitance", final unit = "F", min = 0);
      type Inductance = Real(final quantity = "Inductance", final unit = "H");
      type TemperatureDifference = Real(final quantity = "ThermodynamicTemperature", final unit = "K");
      type LinearTemperatureCoefficient = Real(final quantity = "LinearTemperatureCoefficient", final unit = "1/K");
      type HeatCapacity = Real(final quantity = "HeatCapacity", final unit = "J/K");
      type ThermalConductance = Real(final quantity = "ThermalConductance", final unit = "W/K");
      type ThermalResistance = Real(final quantity = "ThermalResistance", final unit = "K/W");
      type AmountOfSubstance = Real(final quantity = "AmountOfSubstance", final unit = "mol", min = 0);
      type MolarMass = Real(final quantity = "MolarMass", final unit = "kg/mol", min = 0);
      type MolarFlowRate = Real(final quantity = "MolarFlowRate", final unit = "mol/s");
      type MolarHeatCapacity = Real(final quantity = "MolarHeatCapacity", final unit = "J/(mol.K)");
      type MassFlowRate = Real(final quantity = "MassFlowRate", final unit = "kg/s");
      type VolumeFlowRate = Real(final quantity = "VolumeFlowRate", final unit = "m3/s");
      type Duration = Real(final quantity = "Time", final unit = "s");
      type Period = Real(final quantity = "Time", final unit = "s");
      type Temperature = Real(
        final quantity = "ThermodynamicTemperature", final unit = "K", min = 0, start = 288.15, nominal = 300);
      type AbsolutePressure = Pressure(min = 0, nominal = 1e5);
      type Efficiency = Real(final quantity = "Efficiency", final unit = "1", min = 0);
      type PerUnit = Real(unit = "1");
    end SI;
  end Units;

  package Constants
    final constant Real pi = 3.141592653589793;
    final constant Real e = 2.718281828459045;
    final constant Real eps = 1e-15;
    final constant Real small = 1e-60;
    final constant Real inf = 1e60;
    final constant Real q(final unit = "C") = 1.602176634e-19;
    final constant Real k(final unit = "J/K") = 1.380649e-23;
    final constant Real N_A(final unit = "1/mol") = 6.02214076e23;
    final constant Real F(final unit = "C/mol") = q*N_A;
    final constant Real R(final unit = "J/(mol.K)") = k*N_A;
    final constant Real T_zero(final unit = "degC") = -273.15;
  end Constants;

  package Icons
    partial package Package end Package;
    partial package BasesPackage end BasesPackage;
    partial package ExamplesPackage end ExamplesPackage;
    partial package FunctionsPackage end FunctionsPackage;
    partial package IconsPackage end IconsPackage;
    partial package InterfacesPackage end InterfacesPackage;
    partial package InternalPackage end InternalPackage;
    partial package RecordsPackage end RecordsPackage;
    partial package SensorsPackage end SensorsPackage;
    partial package SourcesPackage end SourcesPackage;
    partial package TypesPackage end TypesPackage;
    partial package UtilitiesPackage end UtilitiesPackage;
    partial package VariantsPackage end VariantsPackage;
    partial model Example end Example;
    partial class Information end Information;
    partial class RoundSensor end RoundSensor;
    partial function Function end Function;
    partial record Record end Record;
  end Icons;

  package Blocks
    package Icons
      partial block Block end Block;
    end Icons;

    package Interfaces
      connector RealInput = input Real;
      connector RealOutput = output Real;
      connector IntegerInput = input Integer;
      connector IntegerOutput = output Integer;
      connector BooleanInput = input Boolean;
      connector BooleanOutput = output Boolean;
    end Interfaces;

    package Sources
      block Constant
        parameter Real k(start = 1);
        Modelica.Blocks.Interfaces.RealOutput y;
      equation
        y = k;
      end Constant;

      block RealExpression
        Modelica.Blocks.Interfaces.RealOutput y = 0.0;
      end RealExpression;

      block BooleanExpression
        Modelica.Blocks.Interfaces.BooleanOutput y = false;
      end BooleanExpression;
    end Sources;
  end Blocks;

  package Electrical
    package Analog
      package Interfaces
        connector Pin
          Modelica.Units.SI.ElectricPotential v;
          flow Modelica.Units.SI.Current i;
        end Pin;

        connector PositivePin
          Modelica.Units.SI.ElectricPotential v;
          flow Modelica.Units.SI.Current i;
        end PositivePin;

        connector NegativePin
          Modelica.Units.SI.ElectricPotential v;
          flow Modelica.Units.SI.Current i;
        end NegativePin;

        partial model TwoPin
          Modelica.Units.SI.Voltage v;
          PositivePin p;
          NegativePin n;
        equation
          v = p.v - n.v;
        end TwoPin;

        partial model OnePort
          extends TwoPin;
          Modelica.Units.SI.Current i;
        equation
          0 = p.i + n.i;
          i = p.i;
        end OnePort;

        partial model ConditionalHeatPort
          parameter Boolean useHeatPort = false;
          parameter Modelica.Units.SI.Temperature T = 293.15;
          Modelica.Units.SI.Temperature T_heatPort;
          Modelica.Units.SI.Power LossPower;
          Modelica.Thermal.HeatTransfer.Interfaces.HeatPort_a heatPort(final T = T_heatPort, final Q_flow = -LossPower) if useHeatPort;
        equation
          if not useHeatPort then
            T_heatPort = T;
          end if;
        end ConditionalHeatPort;
      end Interfaces;

      package Basic
        model Ground
          Modelica.Electrical.Analog.Interfaces.Pin p;
        equation
          p.v = 0;
        end Ground;

        model Resistor
          extends Modelica.Electrical.Analog.Interfaces.OnePort;
          extends Modelica.Electrical.Analog.Interfaces.ConditionalHeatPort(T = T_ref);
          parameter Modelica.Units.SI.Resistance R(start = 1);
          parameter Modelica.Units.SI.Temperature T_ref = 300.15;
          parameter Modelica.Units.SI.LinearTemperatureCoefficient alpha = 0;
          Modelica.Units.SI.Resistance R_actual = R*(1 + alpha*(T_heatPort - T_ref));
        equation
          v = R_actual*i;
          LossPower = v*i;
          assert(alpha*(T_heatPort - T_ref) > -1, "At this temperature the resistance would change its sign.");
        end Resistor;

        model Capacitor
          extends Modelica.Electrical.Analog.Interfaces.OnePort(v(start = 0));
          parameter Modelica.Units.SI.Capacitance C(start = 1);
        equation
          i = C*der(v);
        end Capacitor;

        model Inductor
          extends Modelica.Electrical.Analog.Interfaces.OnePort(i(start = 0));
          parameter Modelica.Units.SI.Inductance L(start = 1);
        equation
          L*der(i) = v;
        end Inductor;
      end Basic;

      package Sources
        model ConstantVoltage
          extends Modelica.Electrical.Analog.Interfaces.OnePort;
          parameter Modelica.Units.SI.Voltage V(start = 1);
        equation
          v = V;
        end ConstantVoltage;
      end Sources;
    end Analog;
  end Electrical;

  package Thermal
    package HeatTransfer
      package Interfaces
        connector HeatPort_a
          Modelica.Units.SI.Temperature T;
          flow Modelica.Units.SI.HeatFlowRate Q_flow;
        end HeatPort_a;
      end Interfaces;
    end HeatTransfer;
  end Thermal;
  annotation (version = "4.0.0");
end Modelica;
