within;
package ModelicaServices "What the whole Modelica Standard Library asks of a tool. Each tool brings its own"
  package Machine
    final constant Real eps = 1e-15;
    final constant Real small = 1e-60;
    final constant Real inf = 1e60;
    final constant Integer Integer_inf = 2147483647;
  end Machine;

  package ExternalReferences
    partial function loadResource end loadResource;
  end ExternalReferences;
end ModelicaServices;
