import { type ReactNode, useEffect, useId } from 'react';

interface Props {
  title: string;
  /** Beside the title: buttons, or a link. */
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, actions, children }: Props): ReactNode {
  useEffect(() => {
    document.title = `${title} · Dirigent`;
  }, [title]);
  return (
    <>
      <header className="page-head">
        <h1>{title}</h1>
        {actions && <div className="actions">{actions}</div>}
      </header>
      {children}
    </>
  );
}

export function Card({ title, actions, children }: Props): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {actions && <div className="actions">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

interface Tab {
  title: string;
  href: string;
  isCurrent: boolean;
}

export function Tabs({ label, tabs }: { label: string; tabs: (Tab | false)[] }): ReactNode {
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map(
        (tab) =>
          tab && (
            <a key={tab.href} href={tab.href} aria-current={tab.isCurrent ? 'page' : undefined}>
              {tab.title}
            </a>
          ),
      )}
    </nav>
  );
}

/** Terms and their values. Those with no value are left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts).map(
        ([term, value]) =>
          value && (
            <div key={term}>
              <dt>{term}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** What scrolls has to take the focus, or a keyboard could not scroll it. */
export function Scroller({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: see above
    <section className="scroller" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
