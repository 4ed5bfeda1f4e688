import { create } from 'zustand';

export interface Toast {
  message: string;
  /** Warnings and errors stay until dismissed. */
  tone?: 'info' | 'warning' | 'error';
  action?: { label: string; run: () => unknown };
}

const SHOWN_MS = 6000;
const MOST_SHOWN = 3;

export const useToasts = create<readonly Toast[]>(() => []);

export function dismissToast(toast: Toast): void {
  useToasts.setState((toasts) => toasts.filter((other) => other !== toast), true);
}

/** Takes back a message that is no longer true. */
export function withdrawToast(message: string): void {
  useToasts.setState((toasts) => toasts.filter((toast) => toast.message !== message), true);
}

export function showToast(message: string, options: Omit<Toast, 'message'> = {}): void {
  const toast = { message, ...options };
  const others = useToasts.getState().filter((other) => other.message !== message);
  useToasts.setState([...others, toast].slice(-MOST_SHOWN), true);
  if ((toast.tone ?? 'info') === 'info') setTimeout(() => dismissToast(toast), SHOWN_MS);
}
