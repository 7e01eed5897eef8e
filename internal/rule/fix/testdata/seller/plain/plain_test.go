package plain

const terminalInTest class = "terminal"
