package cases

type tagged struct {
	A int    `json:"a"`                    //@ omitempty ‸A
	B string `geojson:"b" json:"b" db:"b"` //@ omitempty ‸B
	C *int   "json:\"c,string\""           //@ omitempty ‸C

	D    int      `json:"d,omitempty"` //@ omitempty ‸D
	E    int      `json:"-"`           //@ omitempty ‸E
	F    struct{} `json:"f"`           //@ omitempty ‸F
	G, H int      `json:",string"`     //@ omitempty ‸G
	I    int      //@ omitempty ‸I
}

type twin struct {
	A int `json:"a"` //@ omitempty ‸A
}

var _ twin = struct {
	A int `json:"a"`
}{}
