import { render } from 'preact';
import '../../assets/styles/pages.css';

render(
  <main class="page stack">
    <h1>See Also</h1>
  </main>,
  document.body,
);
