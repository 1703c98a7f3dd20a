// Brings a checkout from any state to a current build.
import { hasCompiler, install, isBuilt, isInstalled, step } from './checkout.js';

if (!isInstalled() || !(hasCompiler() || isBuilt())) install();
if (!isBuilt()) step('Building...', 'node bin/build.js');
