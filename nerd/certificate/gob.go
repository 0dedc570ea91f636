package certificate

// GobEncode lets encoding/gob store c, as its JSON.
func (c *Certificate) GobEncode() ([]byte, error) { return c.MarshalJSON() }

// GobDecode is [Certificate.UnmarshalJSON].
func (c *Certificate) GobDecode(data []byte) error { return c.UnmarshalJSON(data) }
