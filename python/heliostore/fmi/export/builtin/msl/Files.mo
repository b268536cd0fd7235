within Modelica.Utilities;
package Files "In place of the standard library's, whose loadResource has two bases, which Rumoca refuses"
  function loadResource "The exporter finds the file when a table reads it"
    input String uri;
    output String fileReference;
    external "C" fileReference = loadResource(uri);
  end loadResource;
end Files;
