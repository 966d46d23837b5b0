const HEAD = `import { Component, lazy, Suspense } from 'react';
import { BrowserRouter, Redirect, Route, Router, Switch, useRouteMatch, withRouter } from 'react-router-dom';\n`;

const lazies = (...names) =>
  names.map((name) => `const ${name} = lazy(() => import('./${name}'));\n`).join('');

const app = (code, visits, more = {}) => ({
  visits,
  ...more,
  files: {
    'main.tsx': `${HEAD}import ReactDOM from 'react-dom';\n${code}\nReactDOM.render(${more.root ?? '<BrowserRouter><App /></BrowserRouter>'}, document.body);`,
    ...more.files,
  },
});

module.exports = {
  'the first in a Switch, by prefix unless exact': app(
    `${lazies('Home', 'Users', 'User', 'Feed', 'Lost')}
    const App = () => <Switch><Route exact path="/" component={Home} /><Route path="/users"><Users /></Route>
      <Route path="/@:name" render={(props) => <User {...props} />} /><Route path={['/new', '/(top|hot)']} exact component={Feed} />
      <Redirect from="/people" to="/users" /><Route component={Lost} /></Switch>;`,
    {
      '/': 'Home',
      '/users/7': 'Users',
      '/@ada/posts': 'User',
      '/hot': 'Feed',
      '/new': 'Feed',
      '/people': 'Users',
      '/new/x': 'Lost',
    },
  ),

  'inner tables, by the path of the outer route': app(
    `${lazies('Barn', 'Shed')}const App = () => <Switch><Route path="/barn" component={Barn} /><Route path="/shed" component={Shed} /></Switch>;`,
    { '/barn/hay': 'Barn Hay', '/barn': 'Barn', '/shed/saw': 'Shed Saw' },
    {
      files: {
        'Barn.tsx': `${HEAD}${lazies('Hay')}export default () => { const { path } = useRouteMatch(); return <Switch><Route path={\`\${path}/hay\`} component={Hay} /></Switch>; };`,
        'Shed.tsx': `${HEAD}${lazies('Saw')}class Shed extends Component { render() { return <div><Route path={this.props.match.url + '/saw'} component={Saw} /></div>; } }\nexport default withRouter(Shed);`,
      },
    },
  ),

  "the app's own Route and Switch": app(
    `import { connect } from 'react-redux'; import { Bundle } from './Bundle'; import * as pages from './pages'; ${lazies('Vault')}
    const Private = ({ component: Page, ...rest }) => <Route {...rest} render={(props) => (window.user ? <Page {...props} /> : <Redirect to="/in" />)} />;
    class Bundled extends Component {
      show = () => <Bundle load={this.props.component} />;
      render() { const { component, ...rest } = this.props; return <Route {...rest} render={this.show} />; }
    }
    const OwnSwitch = ({ children }) => <Switch>{children}</Switch>;
    const App = connect(() => ({}))(() => <OwnSwitch><Private path="/vault" component={Vault} /><Bundled path="/feed" component={pages.Feed} /></OwnSwitch>);`,
    { '/vault': 'Vault', '/feed': 'Feed' },
    {
      files: {
        'pages.ts': `export function Feed() { return import('./Feed'); }`,
        'Bundle.tsx': `${HEAD}export class Bundle extends Component { componentDidMount() { this.props.load().then((m) => this.setState(m)); } render() { return this.state?.default ?? null; } }`,
      },
    },
  ),

  'a list that a function gives, mapped into routes': app(
    `import { createHashHistory } from 'history';
    const dynamic = (load) => (props) => { const Page = lazy(load); return <Page {...props} />; };
    const getRoutes = () => [{ path: '/a', component: dynamic(() => import('./A')) }, window.labs && { path: '/b', component: dynamic(() => import('./B')) }].filter(Boolean);
    class App extends Component {
      renderRoute = (route) => <Route exact={route.exact ?? true} path={route.path} key={route.path} render={(props) => <route.component {...props} />} />;
      render() { return <Switch>{getRoutes().map((route) => this.renderRoute(route))}</Switch>; }
    }`,
    { '/a': 'A', '/b': 'B', '/a/x': null },
    { root: '<Router history={createHashHistory()}><App /></Router>', hash: true },
  ),

  "another package's router": app(
    `import { ConnectedRouter } from 'connected-react-router'; import { past } from './past'; ${lazies('A')}`,
    { '/a': 'A' },
    {
      root: '<ConnectedRouter history={past}><Switch><Route path="/a" component={A} /></Switch></ConnectedRouter>',
      files: {
        'past.ts': `import { createHashHistory } from 'history'; export const past = createHashHistory();`,
      },
      hash: true,
    },
  ),

  'react-router-config': app(
    `import { renderRoutes } from 'react-router-config'; ${lazies('A')}
    const Shell = ({ route }) => <main>{renderRoutes(route.routes)}</main>;
    const App = () => renderRoutes([{ path: '/app', component: Shell, routes: [{ path: '/app/a', exact: true, component: A }] }]);`,
    { '/app/a': 'A', '/app': '' },
  ),
};
