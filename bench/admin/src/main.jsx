import { createTheme, CssBaseline, ThemeProvider } from '@mui/material';
import { lazy } from 'react';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter, RouterProvider } from 'react-router';
import './main.css';

// Apps split pages in two ways. With `React.lazy`, the layout is painted first and its page is asked
// for then. With a route's `lazy`, the router loads both at once, and paints nothing before.
const Dashboard = lazy(() => import('./pages/Dashboard.jsx'));
const Orders = lazy(() => import('./pages/Orders.jsx'));
const Profile = lazy(() => import('./pages/Profile.jsx'));
const SignIn = lazy(() => import('./pages/SignIn.jsx'));

const router = createBrowserRouter([
  { path: '/sign-in', element: <SignIn /> },
  {
    lazy: () => import('./Layout.jsx'),
    children: [
      { path: '/dashboard', element: <Dashboard /> },
      { path: '/orders', element: <Orders /> },
      { path: '/profile', element: <Profile /> },
      { path: '/help/:topic', lazy: () => import('./pages/Help.jsx') },
      { path: '/reports', lazy: () => import('./pages/Reports.jsx') },
      { path: '/settings', lazy: () => import('./pages/Settings.jsx') },
    ],
  },
]);

const theme = createTheme({ palette: { primary: { main: '#00695c' } } });

createRoot(document.getElementById('root')).render(
  <ThemeProvider theme={theme}>
    <CssBaseline />
    {location.search === '?spinner' && <p>Loading…</p>}
    <RouterProvider router={router} />
  </ThemeProvider>,
);
