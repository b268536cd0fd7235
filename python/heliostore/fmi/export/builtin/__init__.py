"""The built-in exporter: Modelica to an FMI 2.0 FMU with nothing but Python and a C compiler.

frontend (Rumoca) > translation > sorting (CasADi) > graph of terms > program > c_source and description
"""
