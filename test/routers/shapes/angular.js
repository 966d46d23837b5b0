const HEAD = `import { NgModule } from '@angular/core';
import { provideRouter, RouterModule, withHashLocation } from '@angular/router';\n`;

module.exports = {
  'a routes file': {
    files: {
      'config.ts': `${HEAD}import { routes } from './routes'; export const config = { providers: [provideRouter(routes)] };`,
      'routes.ts': `export const routes = [
        { path: '', pathMatch: 'full', redirectTo: 'orchard' },
        { path: 'orchard', loadChildren: () => import('./orchard').then((m) => m.rows) },
        { path: 'pond', loadComponent: () => import('./Pond'), children: [{ path: ':id', loadComponent: () => import('./Fish').then((m) => m.Fish) }] },
        { path: 'well', loadChildren: () => import('./well') },
        { path: '**', loadComponent: () => import('./Lost') }];`,
      'orchard.ts': `export const rows = [{ path: '', loadComponent: () => import('./Trees') }, { path: ':tree', loadComponent: () => import('./Tree') }];`,
      'well.ts': `export default [{ path: '', component: class {} }];`,
    },
    documentBase: '/farm/',
    visits: {
      '/farm/': 'orchard Trees',
      '/farm/orchard/oak': 'orchard Tree',
      '/farm/pond/7': 'Pond Fish',
      '/farm/well': 'well',
      '/farm/x': 'Lost',
      '/farm/well/x': 'well Lost',
    },
  },

  'NgModules, lazy and eager': {
    files: {
      'app.ts': `${HEAD}import { Routing } from './routing'; import { Help } from './help';
        @NgModule({ imports: [Help, Routing], bootstrap: [] }) export class App {}`,
      'routing.ts': `${HEAD}const routes = [{ path: 'barn', loadChildren: () => import('./barn').then((m) => m.Barn) }];
        @NgModule({ imports: [RouterModule.forRoot(routes, { useHash: true })], exports: [RouterModule] }) export class Routing {}`,
      'help.ts': `${HEAD}@NgModule({ imports: [RouterModule.forChild([{ path: 'help', loadComponent: () => import('./Help') }])] }) export class Help {}`,
      'barn.ts': `${HEAD}import { BarnRouting } from './barn-routing'; @NgModule({ imports: [BarnRouting] }) export class Barn {}`,
      'barn-routing.ts': `${HEAD}@NgModule({ imports: [RouterModule.forChild([{ path: 'hay', loadComponent: () => import('./Hay') }])] }) export class BarnRouting {}`,
    },
    visits: { '/barn/hay': 'barn Hay', '/help': 'Help' },
    hash: true,
  },

  'a matcher is reported': {
    files: {
      'config.ts': `${HEAD}export default provideRouter([{ matcher: (url) => url, loadComponent: () => import('./User') }], withHashLocation());`,
    },
    visits: {},
    unread: ['path'],
    unclaimed: ['User'],
    hash: true,
  },
};
