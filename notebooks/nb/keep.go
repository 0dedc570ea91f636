package nb

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/nerds/nerds/internal/atomicfile"
	"github.com/nerds/nerds/internal/stored"
	"github.com/nerds/nerds/notebooks/show"
)

// path returns the file in which the value is kept.
func (r recipe[V]) path() (string, error) {
	key, err := r.key()
	if err != nil {
		return "", err
	}
	folder := os.Getenv("NERDS_KEPT")
	if folder == "" {
		cache, err := os.UserCacheDir()
		if err != nil {
			return "", err
		}
		folder = filepath.Join(cache, "nerds", "kept")
	}
	return filepath.Join(folder, key), nil
}

// kept returns the recipe that looks on disk first, and stores what it has to compute.
func (r recipe[V]) kept() recipe[V] {
	compute := r.value
	r.value = sync.OnceValues(func() (V, error) {
		path, trouble := r.path()
		if trouble == nil {
			if v, err := load[V](path); err == nil {
				return v, nil
			}
		}
		v, err := compute()
		if err != nil {
			return v, err
		}
		if trouble == nil {
			trouble = save(path, v)
		}
		if trouble != nil {
			show.Text("The result could not be kept: " + trouble.Error())
		}
		return v, nil
	})
	return r
}

// A keptFile carries the digest of its data, so that a damaged file is computed anew and never misread.
type keptFile struct {
	Digest string
	Data   []byte
}

func load[V any](path string) (v V, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return v, err
	}
	file, err := stored.Decode[keptFile](data)
	if err != nil || file.Digest != digestOf(file.Data) {
		return v, errors.New("the file is damaged")
	}
	return stored.Decode[V](file.Data)
}

func save[V any](path string, v V) error {
	data, err := stored.Encode(v)
	if err != nil {
		return err
	}
	if data, err = stored.Encode(keptFile{digestOf(data), data}); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func (r recipe[V]) forget() {
	path, err := r.path()
	if err == nil {
		err = os.Remove(path)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		fail(caller().blame("Forget", err))
	}
}

// encode returns the stored form of the value, which it computes.
func (r recipe[V]) encode() ([]byte, error) {
	if err := r.err(); err != nil {
		return nil, err
	}
	return stored.Encode(r.get())
}

func decode[V any](data []byte) (recipe[V], error) {
	v, err := stored.Decode[V](data)
	return constant(v, data), err
}
