- id: adcplint
  name: adcplint
  description: Find faults in the errors sent over the Ad Context Protocol.
  language: golang
  entry: adcplint
  files: (\.go|(^|/)(go\.(mod|work)|\.adcplint\.ya?ml|\.adcplint-baseline\.json))$
  # An edit to a helper can break an error in a file that wasn't touched.
  pass_filenames: false
