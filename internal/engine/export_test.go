package engine

// Routes names the routes that [Force] takes.
var Routes = [routesCount]string{"cheapest", "direct", "one prime", "many primes"}

// Force makes every choice take the route, until restore is called.
func Force(r int) (restore func()) {
	forced = route(r)
	return func() { forced = cheapest }
}
