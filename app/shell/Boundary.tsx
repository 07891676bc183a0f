import { Component, type ReactNode } from 'react';

/** A panel that fails to draw must not take the page, and the way to export one's work, with it. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <p className="stage-message" role="alert">
        This panel could not be shown ({this.state.error.message}). Your work is unharmed.{' '}
        <button type="button" className="link" onClick={() => this.setState({ error: undefined })}>
          Try again
        </button>
      </p>
    );
  }
}
