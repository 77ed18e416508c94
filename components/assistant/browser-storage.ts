type Place = 'localStorage' | 'sessionStorage';

// Some browsers refuse storage. The chat then works, but is not there after a reload.
export function readStored(place: Place, key: string): string | null {
  try {
    return window[place].getItem(key) || null;
  } catch {
    return null;
  }
}

export function store(place: Place, key: string, value: string): void {
  try {
    window[place].setItem(key, value);
  } catch {
    return;
  }
}
